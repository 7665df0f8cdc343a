"""The certified questions. Each task is the module of its name, in the folder of its subject."""
