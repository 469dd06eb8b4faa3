format: 1
name: japanese
extends: []
