"""How well stated probabilities match the share of correct answers."""

import numpy as np

BINS = 10


def reliability(*trials):
    """For each tenth of the range of probability that has words: (words, mean, share right)."""
    stated = np.array([answer.probability or 0.0 for trial in trials for answer in trial.answers])
    right = np.concatenate([trial.column("is_right") for trial in trials])
    bins = np.minimum(stated * BINS, BINS - 1).astype(int)
    masks = (bins == number for number in np.unique(bins))
    return np.array([(mask.sum(), stated[mask].mean(), right[mask].mean()) for mask in masks]).T


def calibration_error(curve):
    words, stated, right = curve
    return f"{np.average(abs(stated - right), weights=words):.3f}"
