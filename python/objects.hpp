// The loops over the pairs and cells of Python's objects.
#pragma once

#include <pybind11/pybind11.h>

namespace cliquify {

void bind_objects(pybind11::module_& module);

}  // namespace cliquify
