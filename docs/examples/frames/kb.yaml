format: 1
name: frames
extends: []
