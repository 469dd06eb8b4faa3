format: 1
name: senses
extends: [japanese]
