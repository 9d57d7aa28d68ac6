"""Internal. Results as others receive them: text, JSON, workbooks and pictures."""
