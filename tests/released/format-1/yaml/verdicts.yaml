format: 1
statements:
  - verdict: reject
    target: "76a95d479597"
    quoted: "rule (*, <時間>, *: b)"
    note: "too broad"
