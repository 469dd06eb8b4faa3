format: 1
statements:
  # Every kind of statement, as a user stored it. Never edit these files: they stand for users' own.
  - class: 人
    number: 4
    members: [私, 友達, 彼]
  - class: 親族
    in: 人
    members: [母/はは, 父]
  - class: 時間
    members: [昔]

  - rule: [4, <時間>, "*"]
    dependency: c
    evidence: {support: 14, errors: 1}
  - chain: no_phrase
    stages: [one, two, three, exceptional, three_word]
    default: b
  - relation: [私, 母, 名前]
    dependency: b
    count: 12
  - word: 経皮的冠動脈形成術
  - prefer: attach
    weight: 1.2
    when:
      - {from.particle: は}
      - {from.comma: false}
      - {to.final: true}
  - require: attach
    when:
      - {from.word: 望遠鏡}
      - {to.word: [見る, 眺める]}
  - forbid: boundary
    when:
      - {next.pos: {not: 名詞}}
      - {prev.surface: ・}
  - template: amount
    parts:
      - {choices: [約], repeat: "?"}
      - {choices: [number], repeat: "+"}
      - {choices: [counter]}
    structure: [0, [1, 2]]
  - collocation: [国際, 会議]
    count: 5
  - set: frame.similarity
    values: [layers]

  - frame: 入る
    sense: enter
    meaning: "Go in from outside"
    slots:
      - cases: [ガ]
        role: agent
        examples: [彼*2, <人>]
      - cases: [ニ, ヘ]
        optional: true
        role: goal
        count: 9
        examples: [教室, 台所]

  - test: 私の昔の友達
    dependency: c
  - test: 約三人
    bracketing: [約, [三, 人]]
  - test: 望遠鏡で泳ぐ少女を見た
    links:
      - {from: 望遠鏡で, to: 見た}
      - {from: 少女を, to: 見た, label: ヲ}
