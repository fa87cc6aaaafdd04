from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Rows: TypeAlias = NDArray[np.float32]

def step_forward(
    gates: _Rows, recurrent: _Rows, before: _Rows, memory: _Rows, out: _Rows
) -> None: ...
def step_back(
    gates: _Rows, before: _Rows, memory: _Rows, out_gradient: _Rows, memory_gradient: _Rows
) -> None: ...
