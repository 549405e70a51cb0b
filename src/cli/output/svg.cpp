#include "output/svg.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "request.hpp"

namespace modcomb::cli {
namespace {

using std::to_string;

constexpr std::string_view zero_colour = "#eceff3";

// Paul Tol's "vibrant" and "muted" colours, which readers with colour blindness can tell apart.
constexpr std::array<std::string_view, 12> distinct_colours{"#0077bb", "#ee7733", "#009988", "#cc3311",
                                                            "#33bbee", "#aa4499", "#332288", "#999933",
                                                            "#882255", "#117733", "#ddcc77", "#555555"};
// Samples of viridis, by van der Walt and Smith, for ranges of residues.
constexpr std::array<std::string_view, 8> range_colours{"#440154", "#46327e", "#365c8d", "#277f8e",
                                                        "#1fa187", "#4ac16d", "#a0da39", "#fde725"};

struct Shade {
  std::string_view colour;
  mpz_class least;
  std::string label;
  std::string path;
};

std::string short_decimal(const mpz_class& value) {
  const std::string digits = value.get_str();
  return digits.size() <= 20 ? digits
                             : digits.substr(0, 1) + "." + digits.substr(1, 3) + "e" + to_string(digits.size() - 1);
}

/// 0 has a shade of its own. So has every residue of a small modulus; those of a large one share by range.
std::vector<Shade> shades_for(const mpz_class& modulus) {
  std::vector<Shade> shades{{zero_colour, 0, "0", ""}};
  const mpz_class nonzero = modulus - 1;
  const bool distinct = nonzero <= distinct_colours.size();
  const std::size_t count = distinct ? nonzero.get_ui() : range_colours.size();
  for (std::size_t i = 0; i < count; ++i) {
    const mpz_class least = nonzero * i / count + 1;
    const mpz_class most = nonzero * (i + 1) / count;
    const std::string label = short_decimal(least) + (most == least ? "" : " to " + short_decimal(most));
    shades.push_back({distinct ? distinct_colours[i] : range_colours[i], least, label, ""});
  }
  return shades;
}

void flush_path(Shade& shade, const Printer::Sink& sink) {
  if (!shade.path.empty()) sink("<path stroke=\"" + std::string(shade.colour) + "\" d=\"" + shade.path + "\"/>\n");
  shade.path.clear();
}

/// An entry is a stroke two units long and two wide. Neighbours of one shade share a stroke.
template <class Number>
void trace(const std::vector<std::vector<Number>>& rows, std::vector<Shade>& shades, const Printer::Sink& sink) {
  // XML parsers refuse very long attributes.
  constexpr std::size_t path_bytes = std::size_t{1} << 15U;
  const auto shade_of = [&](const Number& entry) {
    const mpz_class& value = to_mpz(entry);
    return std::partition_point(shades.begin(), shades.end(), [&](const Shade& s) { return s.least <= value; }) - 1;
  };
  for (std::size_t n = 0; n < rows.size(); ++n) {
    for (std::size_t k = 0, end = 0; k <= n; k = end) {
      const auto shade = shade_of(rows[n][k]);
      for (end = k + 1; end <= n && shade_of(rows[n][end]) == shade;) ++end;
      shade->path += "M" + to_string(rows.size() - 1 - n + 2 * k) + " " + to_string(2 * n + 1);
      shade->path += "h" + to_string(2 * (end - k));
      if (shade->path.size() > path_bytes) flush_path(*shade, sink);
    }
  }
  for (Shade& shade : shades) flush_path(shade, sink);
}

std::string box(std::size_t x, std::size_t y, std::size_t width, std::size_t height) {
  return "x=\"" + to_string(x) + "\" y=\"" + to_string(y) + "\" width=\"" + to_string(width) + "\" height=\"" +
         to_string(height) + "\"";
}

std::string text_at(std::size_t x, std::size_t y, const std::string& text) {
  return "<text x=\"" + to_string(x) + "\" y=\"" + to_string(y) + "\">" + text + "</text>\n";
}

}  // namespace

void draw_svg(const Answer& triangle, const mpz_class& modulus, const Printer::Sink& sink) {
  std::vector<Shade> shades = shades_for(modulus);
  const auto* words = std::get_if<std::vector<router::Words>>(&triangle);
  const auto* numbers = std::get_if<std::vector<router::Numbers>>(&triangle);
  const std::size_t rows = words != nullptr ? words->size() : numbers->size();

  // In pixels. A whole number of them to the unit keeps the cells equal.
  constexpr std::size_t margin = 20;
  constexpr std::size_t top = 50;
  constexpr std::size_t line = 22;
  constexpr std::size_t letter = 9;
  const std::size_t units = 2 * std::max<std::size_t>(rows, 1);
  const std::size_t side = std::clamp<std::size_t>(640 / units, 1, 16) * units;
  const std::string title = "Pascal's triangle mod " + short_decimal(modulus) + ", " + counted(rows, "row", "rows");
  std::size_t label_size = std::string_view("residue").size();
  for (const Shade& shade : shades) label_size = std::max(label_size, shade.label.size());
  const std::size_t legend = side + 2 * margin;
  const std::size_t width = std::max(legend + line + label_size * letter, margin + title.size() * letter) + margin;
  const std::size_t height = top + std::max(side, (shades.size() + 1) * line) + margin;

  const std::string size = to_string(width) + " " + to_string(height);
  std::string svg = "<svg xmlns=\"http://www.w3.org/2000/svg\" " + box(0, 0, width, height) + " viewBox=\"0 0 " + size;
  svg += "\" font-family=\"sans-serif\" font-size=\"14\" fill=\"#222\" role=\"img\">\n<title>" + title + "</title>\n";
  svg += "<rect " + box(0, 0, width, height) + " fill=\"#fff\"/>\n" + text_at(margin, 30, title);
  svg += "<svg " + box(margin, top, side, side) + " viewBox=\"0 0 " + to_string(units) + " " + to_string(units);
  svg += "\" fill=\"none\" stroke-width=\"2\" shape-rendering=\"crispEdges\">\n";
  sink(svg);
  words != nullptr ? trace(*words, shades, sink) : trace(*numbers, shades, sink);
  svg = "</svg>\n<g id=\"legend\">\n" + text_at(legend, top + 12, "residue");
  for (std::size_t i = 0; i < shades.size(); ++i) {
    const std::size_t y = top + (i + 1) * line;
    svg.append("<rect " + box(legend, y, 14, 14) + " fill=\"").append(shades[i].colour).append("\"/>");
    svg += text_at(legend + line, y + 12, shades[i].label);
  }
  sink(svg + "</g>\n</svg>\n");
}

}  // namespace modcomb::cli
