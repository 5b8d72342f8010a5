#include "objects.hpp"

#include <pybind11/stl.h>

#include <algorithm>
#include <cstring>

#include "cliquify/builder.hpp"

namespace py = pybind11;

namespace cliquify {
namespace {

// Pairs of any objects, numbered as they come, and their values as text.
class Rows {
 public:
  Rows(const py::iterable& rows, const py::iterable& known) {
    for (const py::handle vertex : known) number(vertex);
    std::size_t length = 0;
    for (const py::handle row : rows) {
      const bool is_text = py::isinstance<py::str>(row) || py::isinstance<py::bytes>(row);
      const std::size_t own = !is_text && py::hasattr(row, "__len__") ? py::len(row) : 0;
      if (length == 0) length = own;
      if (own != length || own < 2 || own > 3) {
        throw Error("an edge must be a pair of vertices, or each a triple with its weight, not " +
                    std::string(py::repr(row)));
      }
      const py::tuple cells(py::reinterpret_borrow<py::object>(row));
      const Vertex u = number(cells[0]);
      ends_.emplace_back(u, number(cells[1]));
      if (own == 3) add_value(cells[2]);
    }
  }

  void add_values(const py::iterable& values) {
    for (const py::handle value : values) add_value(value);
    if (value_ends_.size() != ends_.size() + 1) throw Error("there must be one value for each pair");
  }

  [[nodiscard]] py::list vertices() const { return {numbers_}; }
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] bool has_values() const { return value_ends_.size() > 1; }

  void feed(InstanceBuilder& builder, bool as_cells) const {
    const py::gil_scoped_release release;
    for (std::size_t i = 0; i < ends_.size(); ++i) {
      const std::string_view value =
          has_values() ? std::string_view(values_).substr(value_ends_[i], value_ends_[i + 1] - value_ends_[i])
                       : "";
      (builder.*(as_cells ? &InstanceBuilder::add_cell : &InstanceBuilder::add_pair))(ends_[i].first,
                                                                                      ends_[i].second, value);
    }
  }

 private:
  Vertex number(py::handle vertex) {
    PyObject* known = PyDict_SetDefault(numbers_.ptr(), vertex.ptr(), py::int_(numbers_.size()).ptr());
    if (known == nullptr) throw py::error_already_set();
    return py::handle(known).cast<Vertex>();
  }

  // Any other kind of number goes by its own text, so a Decimal keeps its digits and NumPy's float32 gains
  // none.
  void add_value(py::handle value) {
    if (PyFloat_Check(value.ptr()) || PyBool_Check(value.ptr())) {
      values_ += std::string_view(NumberText(value.cast<double>()));
    } else {
      values_ += std::string(py::str(value));
    }
    value_ends_.push_back(values_.size());
  }

  py::dict numbers_;
  std::vector<Edge> ends_;
  std::string values_;
  std::vector<std::size_t> value_ends_{0};
};

// Pair by pair, which is the order that the builder would sort them into.
template <class Number>
void feed_matrix(InstanceBuilder& builder, const py::buffer_info& matrix, const std::vector<Vertex>& row_of) {
  const py::gil_scoped_release release;
  const auto add = [&](Vertex u, Vertex v) {
    Number value;
    std::memcpy(&value,
                static_cast<const char*>(matrix.ptr) + row_of[u] * matrix.strides[0] + v * matrix.strides[1],
                sizeof value);
    builder.add_cell(u, v, NumberText(value));
  };
  for (Vertex u = 0; u < row_of.size(); ++u) {
    add(u, u);
    for (Vertex v = u + 1; v < row_of.size(); ++v) {
      add(u, v);
      add(v, u);
    }
  }
}

// `row_of` gives each column's row.
void add_matrix(InstanceBuilder& builder, const py::buffer& buffer, const std::vector<Vertex>& row_of) {
  const py::buffer_info matrix = buffer.request();
  const auto size = static_cast<py::ssize_t>(row_of.size());
  const bool fits = matrix.ndim == 2 && matrix.shape[0] == size && matrix.shape[1] == size &&
                    std::ranges::all_of(row_of, [&](Vertex row) { return row < size; });
  if (!fits) throw Error("an adjacency matrix must be square");
  if (matrix.format == "d") return feed_matrix<double>(builder, matrix, row_of);
  if (matrix.format == "f") return feed_matrix<float>(builder, matrix, row_of);
  if (matrix.itemsize != sizeof(std::int64_t) || (matrix.format != "l" && matrix.format != "q"))
    throw py::type_error("a matrix must be of float64, float32 or int64");
  feed_matrix<std::int64_t>(builder, matrix, row_of);
}

}  // namespace

void bind_objects(py::module_& module) {
  py::class_<Rows>(module, "Rows")
      .def(py::init<py::iterable, py::iterable>())
      .def("add_values", &Rows::add_values)
      .def("vertices", &Rows::vertices)
      .def("__len__", &Rows::size)
      .def_property_readonly("has_values", &Rows::has_values);
  py::class_<InstanceBuilder>(module, "Builder")
      .def(py::init<std::vector<std::string>, ReadOptions, std::string>())
      .def("add_rows",
           [](InstanceBuilder& builder, const Rows& rows, bool as_cells) { rows.feed(builder, as_cells); })
      .def("add_matrix", add_matrix)
      .def("finish", &InstanceBuilder::finish, py::call_guard<py::gil_scoped_release>());
  py::class_<PairColumns>(module, "PairColumns")
      .def_readonly("first", &PairColumns::first)
      .def_readonly("second", &PairColumns::second)
      .def_readonly("weight", &PairColumns::weight)
      .def_readonly("ends_named", &PairColumns::ends_named)
      .def_readonly("weight_named", &PairColumns::weight_named)
      .def_readonly("sources", &PairColumns::sources);
  module.def("find_columns", find_columns);
  module.def("same_label", labels_match);
}

}  // namespace cliquify
