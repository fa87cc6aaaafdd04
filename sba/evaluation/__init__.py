"""Measuring methods on words that they have not seen."""

from sba.evaluation.experiment import evaluate
from sba.evaluation.results import Evaluation

__all__ = ["Evaluation", "evaluate"]
