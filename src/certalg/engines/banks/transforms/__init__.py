"""Running banks and lifting schemes on arrays."""
