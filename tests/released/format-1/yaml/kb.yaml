format: 1
name: clinic
extends: []
