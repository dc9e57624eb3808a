// Any text as a formula. It is refused at a place within it, or can be evaluated.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "reference/functions/values.hpp"

namespace reference = splineref::reference;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  try {
    const reference::Formula f(text);
    if (f.steps().size() < 40) {  // a long one is only slow
      derivative(f, 0.375, 3);
      derivative(f, 0, 1, reference::Side::left);
    }
  } catch (const reference::BadFormula& error) {
    if (error.offset > text.size()) {
      std::abort();
    }
  }
  return 0;
}
