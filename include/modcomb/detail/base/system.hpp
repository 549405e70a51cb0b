// The memory and the cores that the process really has.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#if defined(__unix__) || defined(__APPLE__)
#include <sys/resource.h>
#include <unistd.h>
#else
#include <thread>
#endif
#ifdef __linux__
#include <sched.h>
#endif

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

inline constexpr double unlimited = 1e300;

/// One of the kernel's small text files. If it cannot be read, it is empty.
class SystemFile {
 public:
  SystemFile(const char* folder, const char* name) {
    std::snprintf(text_, sizeof text_, "%s/%s", folder, name);
    std::FILE* file = std::fopen(text_, "r");
    text_[file ? std::fread(text_, 1, sizeof text_ - 1, file) : 0] = '\0';
    if (file) std::fclose(file);
  }

  /// What follows the first `key`, or null.
  const char* after(const char* key) const {
    const char* found = std::strstr(text_, key);
    return found ? found + std::strlen(key) : nullptr;
  }

  /// The number that follows the first `key`, or `otherwise`. A limit of "max" or -1 is no number.
  double number(const char* key, double otherwise) const {
    const char* start = after(key);
    char* end = nullptr;
    const long long value = start ? std::strtoll(start, &end, 10) : -1;
    return value < 0 || end == start ? otherwise : static_cast<double>(value);
  }

 private:
  char text_[4096];
};

/// Calls visit(folder) for the control group at `path` in the hierarchy that is mounted at `mount`, and for each group
/// above it.
inline void each_cgroup_above(const std::string& mount, const std::string& path, Callback<void(const char*)> visit) {
  // A container sees its own group at the top of the mount, whatever the path says.
  for (std::string folder = mount + path;; folder.erase(folder.rfind('/'))) {
    visit(folder.c_str());
    if (folder.size() <= mount.size()) return;
  }
}

/// Calls visit(folder) for the process's control group and for each group above it. `controller` picks a hierarchy of
/// cgroups version 1, and "" picks that of version 2. `root` is "" except in tests.
inline void each_cgroup(const char* root, const std::string& controller, Callback<void(const char*)> visit) {
  const SystemFile groups(root, "proc/self/cgroup");
  const std::string mounts = formatted("%s/sys/fs/cgroup/", root);
  // Each line is "number:controllers:path", as in "4:cpuacct,cpu:/docker/a".
  for (const char* rest = groups.after(""); *rest != '\0'; rest += std::strspn(rest, "\n")) {
    const std::string line(rest, std::strcspn(rest, "\n"));
    rest += line.size();
    const size_t start = line.find(':') + 1;
    const size_t end = line.find(":/", start);
    if (end == std::string::npos) continue;
    const std::string controllers = line.substr(start, end - start);
    if (formatted(",%s,", controllers.c_str()).find(formatted(",%s,", controller.c_str())) == std::string::npos)
      continue;
    const std::string path = line.substr(end + 1);
    // Controllers that share a hierarchy are mounted under their list, and most systems link each one's name to that.
    each_cgroup_above(mounts + controller, path, visit);
    if (controllers != controller) each_cgroup_above(mounts + controllers, path, visit);
  }
}

/// How much more memory the process can have.
struct MemoryRoom {
  double bytes = unlimited;
  const char* cause = "";  ///< The tightest limit, in words.

  void limit(double left, const char* name) {
    if (left < bytes) *this = {std::max(left, 0.0), name};
  }
};

// A bundle asks the system nothing about memory: some judges kill a program for getrlimit, or for opening a file.
#ifdef MODCOMB_BUNDLED

inline MemoryRoom memory_room() { return {}; }

#else

/// The bytes that a control group may still take. Cached files and the kernel's own caches (slab) count as free, since
/// the kernel drops them on demand. memory.high counts as a limit: past it nothing is killed, but the group nearly
/// stops.
inline double cgroup_room(const char* folder, bool version_2) {
  constexpr double no_limit = 0x1p62;
  const auto number = [&](const char* name, double otherwise) {
    return SystemFile(folder, name).number("", otherwise);
  };
  const double limit = version_2 ? std::min(number("memory.max", no_limit), number("memory.high", no_limit))
                                 : number("memory.limit_in_bytes", no_limit);
  if (limit >= no_limit) return unlimited;
  const double used = number(version_2 ? "memory.current" : "memory.usage_in_bytes", 0);
  const SystemFile statistics(folder, "memory.stat");
  const double files = statistics.number(version_2 ? "\ninactive_file" : "total_inactive_file", 0) +
                       statistics.number(version_2 ? "\nactive_file" : "total_active_file", 0);
  // Version 1 gives only the total of the kernel's memory. Where that is large, most of it is cached names and inodes.
  const double slab = version_2 ? statistics.number("\nslab_reclaimable", 0) : number("memory.kmem.usage_in_bytes", 0);
  return limit - std::max(used - files - slab, 0.0);
}

/// The room under the tightest of the process's memory limits. Asking takes about as long as touching a few hundred
/// KiB, so callers ask only before large allocations.
inline MemoryRoom memory_room([[maybe_unused]] const char* root = "") {
  MemoryRoom room;
#if defined(__unix__) || defined(__APPLE__)
  const auto resource = [&](auto which, const char* usage_key, const char* name) {
    rlimit limits{};
    if (getrlimit(which, &limits) != 0 || limits.rlim_cur == RLIM_INFINITY) return;
    const double used = 1024 * SystemFile(root, "proc/self/status").number(usage_key, 0);
    room.limit(static_cast<double>(limits.rlim_cur) - used, name);
  };
  resource(RLIMIT_AS, "VmSize:", "its address-space limit (ulimit -v)");
  resource(RLIMIT_DATA, "VmData:", "its data limit (ulimit -d)");
#endif
#ifdef __linux__
  const SystemFile machine(root, "proc/meminfo");
  room.limit(1024 * (machine.number("MemAvailable:", unlimited) + machine.number("SwapFree:", 0)),
             "the machine's free memory");
  bool version_2 = false;
  const auto group = [&](const char* folder) {
    room.limit(cgroup_room(folder, version_2), "its control group's limit");
  };
  each_cgroup(root, "memory", group);
  version_2 = true;
  each_cgroup(root, "", group);
#endif
  return room;
}

#endif

/// The cores' worth of time that the control group allows.
inline double cgroup_cores([[maybe_unused]] const char* root = "") {
  double cores = unlimited;
#ifdef __linux__
  const auto group = [&](const char* folder) {
    const SystemFile both(folder, "cpu.max");
    const double quota = both.number("", SystemFile(folder, "cpu.cfs_quota_us").number("", -1));
    if (quota <= 0) return;
    cores = std::min(cores, quota / both.number(" ", SystemFile(folder, "cpu.cfs_period_us").number("", 100000)));
  };
  each_cgroup(root, "cpu", group);
  each_cgroup(root, "", group);
#endif
  return cores;
}

/// The cores that the calling thread may run on.
inline unsigned allowed_cores() {
#if defined(__linux__) && defined(CPU_COUNT)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
#if defined(__unix__) || defined(__APPLE__)
  return static_cast<unsigned>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
#else
  return std::max(1U, std::thread::hardware_concurrency());
#endif
}

/// allowed_cores(), capped by the control group's quota, rounded up. The quota is read once.
inline unsigned usable_cores() {
  static const double quota = cgroup_cores();
  return static_cast<unsigned>(std::min<double>(allowed_cores(), quota + 0.999));
}

}  // namespace modcomb::detail
