# Makes a named tuple without a call into Python. `kind` must be one, with just these fields.

from cpython.object cimport PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_SET_ITEM

cdef extern from "Python.h":
    object PyType_GenericAlloc(PyTypeObject* kind, Py_ssize_t size)


cdef inline object record(kind, tuple fields):
    cdef Py_ssize_t at
    made = PyType_GenericAlloc(<PyTypeObject*>kind, len(fields))
    for at in range(len(fields)):
        field = fields[at]
        Py_INCREF(field)
        PyTuple_SET_ITEM(made, at, field)
    return made
