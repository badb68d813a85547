<question type="cloze">
<name><text>{{ cloze.name }}</text></name>
<questiontext format="html">
<text>{{ cloze.source }}</text>
{% for image in cloze.figures %}
<file name="{{ image.name }}" path="/" encoding="base64">{{ base64(image.svg) }}</file>
{% endfor %}
</questiontext>
<generalfeedback format="html">
<text>{{ cloze.solution }}</text>
{% for image in cloze.solution_figures %}
<file name="{{ image.name }}" path="/" encoding="base64">{{ base64(image.svg) }}</file>
{% endfor %}
</generalfeedback>
<penalty>0</penalty>
<hidden>0</hidden>
<idnumber>{{ cloze.code }}</idnumber>
</question>
