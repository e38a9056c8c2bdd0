"""From a judgement to words and printed numbers. Nothing here can turn a rejection into "valid"."""
