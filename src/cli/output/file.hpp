// Where the answers go.
#pragma once

#include <string>
#include <string_view>

#include "output/progress.hpp"

namespace modcomb::cli {

/// A regular file is written under another name and takes the place of the old one in `commit`, so that a failure
/// loses nothing and the input may be the same file. A descriptor or a device is written through. Nothing is buffered.
class OutputFile {
 public:
  /// "-" is standard output.
  OutputFile(const std::string& path, ProgressBar& progress);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Throws a Failure or ClosedPipe.
  void write(std::string_view text);
  void commit();

  /// Whether what is written lands at once in the regular file that is open as `descriptor`.
  [[nodiscard]] bool feeds(int descriptor) const;
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  void open(const std::string& path);
  void open_temporary();

  ProgressBar& progress_;
  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_;
  bool owned_ = false;
  bool replaces_ = false;
  bool terminal_ = false;
};

}  // namespace modcomb::cli
