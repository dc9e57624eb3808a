// Tables in the manual stand between the lines `<!-- generated: NAME -->` and `<!-- end -->`.
#pragma once

#include <string>
#include <string_view>

namespace splineref::reports {

// The page with each such table written afresh. Marks inside a fenced block are left alone.
// Throws std::invalid_argument, naming the page and the line, for an unknown name or a missing end.
std::string regenerated_page(std::string_view text, const std::string& page);

// Markdown, the same under every compiler.
std::string accuracy_manual();

}  // namespace splineref::reports
