#include <nlohmann/json.hpp>

#include "io/solutions/solution_file.hpp"

namespace cliquify {
namespace {

using Json = nlohmann::json;

class JsonReader {
 public:
  explicit JsonReader(const TextSource& source) : source_(source) {}

  SolutionFile read(const Json& document) {
    require(document.is_object(), "the solution must be a JSON object");
    require(number(document, "format").value_or(1) == 1,
            "this version of the JSON format needs a newer cliquify");
    if (document.contains("problem")) file_.problem = problem(document["problem"]);
    if (document.contains("weights") && document["weights"].is_object())
      file_.weights = weights(document["weights"]);
    if (document.contains("resolution")) file_.resolution = decimal(document, "resolution");
    file_.total = stated(document);
    file_.names_instances = document.contains("instances");
    if (!file_.names_instances) {
      read_instance(document);
      return std::move(file_);
    }
    require(document["instances"].is_array(), "\"instances\" must be a list");
    for (const Json& instance : document["instances"]) read_instance(instance);
    return std::move(file_);
  }

 private:
  void require(bool condition, const std::string& cause) const {
    if (!condition) throw Error(source_.name() + ": " + cause);
  }

  [[nodiscard]] std::optional<Cost> number(const Json& object, const std::string& key) const {
    if (!object.contains(key) || object[key].is_null()) return std::nullopt;
    require(object[key].is_number_integer(), "\"" + key + "\" must be a whole number");
    return object[key].get<Cost>();
  }

  [[nodiscard]] std::optional<Decimal> amount(const Json& object, const std::string& key) const {
    if (!object.contains(key) || object[key].is_null()) return std::nullopt;
    require(object[key].is_number(), "\"" + key + "\" must be a number");
    if (object[key].is_number_integer() && object[key].get<Cost>() >= 0)
      return Decimal{object[key].get<Cost>()};
    Decimal value = to_decimal(object[key].get<double>()).value_or(Decimal{});
    value.rounded = true;
    return value;
  }

  [[nodiscard]] std::string decimal(const Json& object, const std::string& key) const {
    std::string text = !object.contains(key)     ? "0"
                       : object[key].is_string() ? object[key].get<std::string>()
                                                 : object[key].dump();
    require(parse_decimal(text).has_value(), "\"" + key + "\" must be a number");
    return text;
  }

  [[nodiscard]] SolutionFile::Weights weights(const Json& object) const {
    return {decimal(object, "threshold"), decimal(object, "missing"), object.value("distances", false),
            object.value("repeats", "")};
  }

  [[nodiscard]] Stated stated(const Json& object) const {
    return {amount(object, "cost"), number(object, "insertions"), number(object, "deletions"),
            amount(object, "lower_bound")};
  }

  [[nodiscard]] Problem problem(const Json& object) const {
    return {number(object, "clusters"), number(object, "max_clusters"),
            object.contains("deletion_only") && object["deletion_only"] == true,
            number(object, "insert_cost").value_or(1), number(object, "delete_cost").value_or(1)};
  }

  void read_instance(const Json& instance) {
    require(instance.contains("clusters") && instance["clusters"].is_array(),
            "each instance needs a list \"clusters\"");
    SolutionBlock& block = file_.blocks.emplace_back();
    if (instance.contains("name") && instance["name"].is_string()) block.instance = instance["name"];
    if (file_.names_instances) block.stated = stated(instance);
    Index group = 0;
    for (const Json& cluster : instance["clusters"]) {
      require(cluster.is_array(), "each cluster must be a list of names");
      if (cluster.empty()) file_.fault = "a cluster is empty";
      for (const Json& name : cluster) {
        require(name.is_string() || name.is_number_integer(), "each vertex must be a string");
        block.add(name.is_string() ? name.get<std::string>() : name.dump(), group);
      }
      ++group;
    }
    if (instance.contains("constraints") && instance["constraints"].is_string())
      block.fingerprint = instance["constraints"];
    if (instance.contains("numbers")) {
      const Json& numbers = instance["numbers"];
      require(numbers.is_array() && numbers.size() == group, "\"numbers\" must have one for each cluster");
      for (const Json& item : numbers)
        block.labels.add(item.is_string() ? item.get<std::string>() : item.dump());
    }
    if (!instance.contains("proved")) return;
    const Json& marks = instance["proved"];
    require(marks.is_array() && marks.size() == group && std::ranges::all_of(marks, &Json::is_boolean),
            "\"proved\" must have true or false for each cluster");
    block.proved = marks.get<std::vector<bool>>();
  }

  const TextSource& source_;
  SolutionFile file_;
};

}  // namespace

bool Stated::has_cost(Cost units, int decimals) const {
  if (!cost) return false;
  const std::string claim = decimal_text(cost->digits, -cost->exponent);
  const std::string truth = decimal_text(units, decimals);
  return claim == truth || (cost->rounded && parse_number(claim) == parse_number(truth));
}

SolutionFile read_json_solution(TextSource& source) {
  while (source.extend()) continue;
  const std::string_view text = source.buffered();
  try {
    return JsonReader(source).read(Json::parse(text));
  } catch (const Json::parse_error& error) {
    source.place()
        .after(text.substr(0, error.byte - 1))
        .fail(error.byte > text.size() ? "the JSON is cut off" : "this is not valid JSON");
  } catch (const Json::exception& error) {
    throw Error(source.name() + ": " + error.what());
  }
}

}  // namespace cliquify
