<?xml version="1.0" encoding="UTF-8"?>
{# The categories belong to the quiz (level 70), so a second restore shares nothing with the first. #}
<question_categories>
{% for category, above, category_name, _ in categories %}
<question_category id="{{ category }}">
<name>{{ category_name }}</name>
<contextid>20</contextid><contextlevel>70</contextlevel><contextinstanceid>1</contextinstanceid>
<info></info><infoformat>0</infoformat><stamp>{{ stamp }}+{{ category }}</stamp>
<parent>{{ above }}</parent><sortorder>{{ loop.index }}</sortorder><idnumber>$@NULL@$</idnumber>
<question_bank_entries>
<entries/>
</question_bank_entries>
</question_category>
{% endfor %}
</question_categories>
