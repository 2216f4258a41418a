"""A run's settings, folder, fingerprint, shards and cluster."""
