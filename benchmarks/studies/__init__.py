"""One module or package per study. Each defines `STUDY`, and the runner finds it there."""
