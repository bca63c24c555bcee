"""The browser libraries that pages use, and how the build gathers them. Internal."""
