format: 1
name: papers
extends: [japanese]
