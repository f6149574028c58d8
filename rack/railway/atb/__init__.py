"""The train's side of the ATB: pick-up coils, supervision and the cab."""
