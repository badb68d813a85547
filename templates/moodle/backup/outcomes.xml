<?xml version="1.0" encoding="UTF-8"?>
<outcomes_definition></outcomes_definition>
