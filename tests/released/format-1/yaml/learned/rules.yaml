format: 1
statements:
  - rule: ["*", <時間>, "*"]
    dependency: b
