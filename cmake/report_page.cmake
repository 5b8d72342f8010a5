# Joins the files of src/report into one page, as a string in a header.
foreach(part page.html style.css drawing.js table.js groups.js page.js)
  string(MAKE_C_IDENTIFIER ${part} variable)
  file(READ ${PROJECT_SOURCE_DIR}/src/report/${part} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/report/${part})
endforeach()
string(REPLACE "@STYLE@" "${style_css}" page "${page_html}")
string(REPLACE "@SCRIPT@" "${drawing_js}${table_js}${groups_js}${page_js}" page "${page}")
file(CONFIGURE OUTPUT generated/report_page.hpp @ONLY CONTENT [=[
#pragma once
#include <string_view>
inline constexpr std::string_view kReportPage = R"page(@page@)page";
]=])
