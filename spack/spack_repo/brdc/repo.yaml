repo:
  namespace: brdc
  api: v2.0
