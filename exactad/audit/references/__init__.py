"""What statements are tested against: brute force that assumes nothing of the paper."""
