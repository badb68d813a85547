{% set name, code, source, solution = range(4) | map("slot") %}
<question type="cloze">
<name><text>{{ name }}</text></name>
<questiontext format="html">
<text>{{ source }}</text>
{% for file in figures %}
<file name="{{ file }}" path="/" encoding="base64">{{ (3 + loop.index) | slot }}</file>
{% endfor %}
</questiontext>
<generalfeedback format="html">
<text>{{ solution }}</text>
{% for file in solution_figures %}
<file name="{{ file }}" path="/" encoding="base64">{{ (3 + figures | length + loop.index) | slot }}</file>
{% endfor %}
</generalfeedback>
<penalty>0</penalty>
<hidden>0</hidden>
<idnumber>{{ code }}</idnumber>
</question>
