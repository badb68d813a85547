<?xml version="1.0" encoding="UTF-8"?>
<scales_definition></scales_definition>
