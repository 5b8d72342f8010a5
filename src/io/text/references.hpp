// HTML's character references, such as &amp; and &#34;, which GML and Pajek use inside quotes.
#pragma once

#include <string>
#include <string_view>

namespace cliquify {

/// An '&' that starts none stays as it is.
std::string decode_references(std::string_view text);

}  // namespace cliquify
