// Passing arrays between numpy and C++ without copies.
#pragma once
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <vector>

#include "basics.hpp"

namespace oovtranslit::common {

namespace py = pybind11;

// For a bound function that touches no Python object once its arguments are converted.
using NoGil = py::call_guard<py::gil_scoped_release>;

template <class T>
using Array = py::array_t<T, py::array::c_style>;

// The array's bytes as records of type T. The caller keeps the array alive.
template <class T>
View<T> view(const py::array& array) {
  require((array.flags() & py::array::c_style) && array.nbytes() % sizeof(T) == 0,
          "an array has the wrong layout");
  return {static_cast<const T*>(array.data()), array.nbytes() / sizeof(T)};
}

template <class T>
View<T> view(const py::dict& arrays, const char* name) {
  return view<T>(arrays[name].cast<py::array>());
}

// Hands a vector's memory to numpy as an array of bytes.
template <class T>
py::array to_bytes(std::vector<T>&& values) {
  auto* owned = new std::vector<T>(std::move(values));
  py::capsule owner(owned, [](void* pointer) { delete static_cast<std::vector<T>*>(pointer); });
  return Array<uint8_t>(owned->size() * sizeof(T), reinterpret_cast<uint8_t*>(owned->data()),
                        owner);
}

}  // namespace oovtranslit::common
