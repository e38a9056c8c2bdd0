"""What statements are tested on."""
