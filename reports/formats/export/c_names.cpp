// Which names an exported function may have.
#include <algorithm>
#include <cctype>
#include <stdexcept>

#include "reports/formats/export/export.hpp"

namespace splineref::reports {
namespace {

constexpr std::string_view language_words =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
    "char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr "
    "constinit continue decltype default delete do double dynamic_cast else enum explicit export "
    "extern false float for friend goto if inline int linux long main mutable namespace new "
    "noexcept "
    "not not_eq nullptr operator or or_eq private protected public register reinterpret_cast "
    "requires "
    "restrict return short signed sizeof static static_assert static_cast std struct switch "
    "template "
    "this thread_local throw true try typedef typeid typename typeof union unix unsigned using "
    "virtual "
    "void volatile wchar_t while xor xor_eq ";

// Of math.h in C99 and in glibc, and the likeliest of the rest that comes with it. Each may also
// end in f or l.
constexpr std::string_view math_words =
    " abs acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh double_t drem erf "
    "erfc exp "
    "exp10 exp2 expm1 fabs fdim finite float_t floor fma fmax fmin fmod fpclassify frexp gamma "
    "hypot "
    "ilogb isfinite isinf isnan isnormal j0 j1 jn ldexp lerp lgamma llrint llround log log10 log1p "
    "log2 logb lrint lround modf nan nearbyint nextafter nextdown nexttoward nextup pow remainder "
    "remquo rint round roundeven scalb scalbln scalbn signbit signgam significand sin sincos sinh "
    "size_t sqrt tan tanh tgamma trunc y0 y1 yn INFINITY MAXFLOAT NAN NULL "
    " isgreater isgreaterequal isless islessequal islessgreater isunordered math_errhandling "
    " abort atof atoi calloc div exit fadd fdiv fmul free fsub index labs malloc printf qsort rand "
    "random realloc system ";

}  // namespace

void check_c_name(std::string_view name) {
  const auto is_letter = [](unsigned char c) { return c < 0x80 && std::isalpha(c) != 0; };
  const auto continues = [&](char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); };
  if (name.empty() || name.size() > 50 || !is_letter(name[0]) ||
      !std::ranges::all_of(name, continues) || name.ends_with('_') ||
      name.find("__") != std::string_view::npos) {
    throw std::invalid_argument(
        "a C name is a letter and then up to 49 letters, digits or single underscores between "
        "them");
  }
  const auto is_among = [](std::string_view words, std::string_view word) {
    return words.find(" " + std::string(word) + " ") != std::string_view::npos;
  };
  const bool has_suffix = name.ends_with('f') || name.ends_with('l');
  if (is_among(language_words, name) || is_among(math_words, name) ||
      (has_suffix && is_among(math_words, name.substr(0, name.size() - 1))) ||
      name.starts_with("M_") || name.starts_with("FP_") || name.starts_with("HUGE_VAL")) {
    throw std::invalid_argument("C, C++ or their library has " + std::string(name) +
                                " already; try table_" + std::string(name));
  }
}

}  // namespace splineref::reports
