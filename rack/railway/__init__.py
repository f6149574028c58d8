"""Rails and trains, and the rack that holds them together with the circuits."""
