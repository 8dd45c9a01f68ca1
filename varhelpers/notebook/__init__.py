"""What a notebook shows: comparisons, verdicts, plots and sliders. May import io."""
