"""Takes the Transformer's weights out of the ONNX graph in a model file.

Training exports the graph of `transformer.py`, so its operations need not be read. A weight is
known by its name, and a matrix by the name of the node that multiplies by it. The `onnx` package
is slow to import, so the few fields are read here.
"""

import re
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays

WIDTH, HEADS = 128, 4

# The numbers of the fields in onnx.proto, and of the element types.
_MODEL_GRAPH = 7
_GRAPH_NODE, _GRAPH_INITIALIZER = 1, 5
_NODE_INPUT, _NODE_NAME = 1, 3
_TENSOR_DIMS, _TENSOR_TYPE, _TENSOR_FLOATS, _TENSOR_NAME, _TENSOR_RAW = 1, 2, 4, 8, 9
_TYPES = {1: "<f4", 3: "i1"}
# The wire types of Protocol Buffers.
_VARINT, _WITH_LENGTH = 0, 2

_PRODUCT = re.compile(r"/network/(.+)/MatMul_quant")
# For each column as the native code wants it, the column that training gave it.
_HEADS_INTERLEAVED = np.arange(WIDTH).reshape(HEADS, -1).T.ravel()


def read_weights(graph: bytes) -> Arrays:
    """By the names of torch's modules. A matrix has a `weight`, a `scale` and a `bias`.

    Any other graph, or a damaged one, may raise a built-in error.
    """
    (body,) = _fields(graph)[_MODEL_GRAPH]
    fields = _fields(body)
    tensors = {
        own[_TENSOR_NAME][0].decode(): own for own in map(_fields, fields[_GRAPH_INITIALIZER])
    }
    arrays = {
        name.removeprefix("network."): _array(tensor)
        for name, tensor in tensors.items()
        if name.startswith("network.")
    }
    for node in map(_fields, (node for node in fields[_GRAPH_NODE] if b"MatMulInteger" in node)):
        if product := _PRODUCT.fullmatch(node[_NODE_NAME][0].decode()):
            name = product[1].replace("feed/", "").replace("/", ".")
            matrix = node[_NODE_INPUT][1].decode()
            weight = _array(tensors[matrix])
            scale = _array(tensors[matrix.removesuffix("quantized") + "scale"])
            arrays[f"{name}.weight"], arrays[f"{name}.scale"] = _arranged(name, weight, scale)
            arrays.setdefault(f"{name}.bias", np.zeros_like(scale))
    return {name: np.ascontiguousarray(array) for name, array in arrays.items()}


def _arranged(
    name: str, weight: NDArray[Any], scale: NDArray[Any]
) -> tuple[NDArray[Any], NDArray[Any]]:
    """See `Attention` in network_weights.hpp."""
    if name.endswith(".query"):
        return weight[:, _HEADS_INTERLEAVED], scale[_HEADS_INTERLEAVED] * (WIDTH // HEADS) ** -0.5
    if name.endswith(".key_value"):
        columns = np.concatenate([_HEADS_INTERLEAVED, WIDTH + _HEADS_INTERLEAVED])
        return weight[:, columns], scale[columns]
    if name.endswith(".output"):
        return weight[_HEADS_INTERLEAVED], scale
    return weight, scale


def _array(tensor: dict[int, list[Any]]) -> NDArray[Any]:
    (content,) = tensor[_TENSOR_RAW] or tensor[_TENSOR_FLOATS]
    return np.frombuffer(content, _TYPES[tensor[_TENSOR_TYPE][0]]).reshape(tensor[_TENSOR_DIMS])


def _fields(message: bytes) -> dict[int, list[Any]]:
    """The values of each field of a Protocol Buffers message, as numbers or as bytes."""
    fields: dict[int, list[Any]] = defaultdict(list)
    at = 0
    while at < len(message):
        key, at = _varint(message, at)
        value, at = _varint(message, at)
        number, wire_type = divmod(key, 8)
        if wire_type == _VARINT:
            fields[number].append(value)
        elif wire_type == _WITH_LENGTH and at + value <= len(message):
            fields[number].append(message[at : at + value])
            at += value
        else:
            raise ValueError("the network is not an ONNX graph")
    return fields


def _varint(message: bytes, at: int) -> tuple[int, int]:
    """The number that starts at `at`, and where it ends."""
    value = 0
    for shift in range(0, 64, 7):
        value |= (message[at] & 0x7F) << shift
        at += 1
        if message[at - 1] < 0x80:
            break
    return value, at
