// Users' text, made safe for each kind of file that we write.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

class Output;

/// A cell for programs: as it is, or in double quotes if it would otherwise not be read back the same.
std::string table_cell(std::string_view text);
bool needs_quotes(std::string_view text);

/// A cell for spreadsheets: an apostrophe goes before text that would run as a formula.
std::string spreadsheet_cell(std::string_view text);
/// The same, with no copy unless one is needed.
void write_spreadsheet_cell(Output& out, std::string_view text);
/// Whether spreadsheet_cell adds an apostrophe to this text.
bool needs_apostrophe(std::string_view text);

/// With its quotes. It is also safe inside an HTML script element.
std::string json_string(std::string_view text);
/// Each of them so, in an array.
std::string json_strings(const std::vector<std::string>& texts);
/// For element text and attribute values.
std::string xml_text(std::string_view text);
std::string newick_label(std::string_view text);

}  // namespace cliquify
