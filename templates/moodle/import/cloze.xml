{% set name, code, source, solution = range(4) | map("slot") %}
<question type="cloze">
<name><text>{{ name }}</text></name>
<questiontext format="html">
<text>{{ source }}</text>
{% for _ in range(figures) %}
<file name="figure-{{ loop.index }}.svg" path="/" encoding="base64">{{ (3 + loop.index) | slot }}</file>
{% endfor %}
</questiontext>
<generalfeedback format="html">
<text>{{ solution }}</text>
{% for _ in range(solution_figures) %}
<file name="figure-{{ loop.index }}.svg" path="/" encoding="base64">{{ (3 + figures + loop.index) | slot }}</file>
{% endfor %}
</generalfeedback>
<penalty>0</penalty>
<hidden>0</hidden>
<idnumber>{{ code }}</idnumber>
</question>
