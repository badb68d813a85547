<?xml version="1.0" encoding="UTF-8"?>
{# The categories belong to the quiz (level 70), so a second restore shares nothing with the first. #}
<question_categories>
{% for category, above, category_name, families in categories %}
<question_category id="{{ category }}">
<name>{{ category_name }}</name>
<contextid>20</contextid><contextlevel>70</contextlevel><contextinstanceid>1</contextinstanceid>
<info></info><infoformat>0</infoformat><stamp>{{ stamp }}+{{ category }}</stamp>
<parent>{{ above }}</parent><sortorder>{{ loop.index }}</sortorder><idnumber>$@NULL@$</idnumber>
<question_bank_entries>
{% for cloze, questions in families %}
{% for id, parent, qtype, mark, text, answers in questions %}
<question_bank_entry id="{{ id }}">
<questioncategoryid>{{ category }}</questioncategoryid><ownerid>$@NULL@$</ownerid>
<idnumber>{% if parent %}$@NULL@${% else %}{{ cloze.code }}{% endif %}</idnumber>
<question_version><question_versions id="{{ id }}"><version>1</version><status>ready</status><questions>
<question id="{{ id }}">
<parent>{{ parent }}</parent><name>{{ cloze.name }}</name><qtype>{{ qtype }}</qtype><defaultmark>{{ mark }}</defaultmark>
<stamp>{{ stamp }}+{{ id }}</stamp><penalty>0</penalty><length>1</length>
<timecreated>0</timecreated><timemodified>0</timemodified><createdby>$@NULL@$</createdby><modifiedby>$@NULL@$</modifiedby>
<questiontext>{{ text }}</questiontext><questiontextformat>1</questiontextformat>
<generalfeedback>{% if not parent %}{{ cloze.solution }}{% endif %}</generalfeedback><generalfeedbackformat>1</generalfeedbackformat>
{% if qtype == "multianswer" %}
<plugin_qtype_multianswer_question>
<multianswer id="{{ id }}"><question>{{ id }}</question><sequence>{{ questions[1:] | join(",", 0) }}</sequence></multianswer>
</plugin_qtype_multianswer_question>
{% elif qtype == "multichoice" %}
<plugin_qtype_multichoice_question>
<answers>
{% for answer, option, credit, _, _ in answers %}
<answer id="{{ answer }}"><answertext>{{ option }}</answertext><answerformat>1</answerformat><fraction>{{ credit }}</fraction><feedback></feedback><feedbackformat>1</feedbackformat></answer>
{% endfor %}
</answers>
<multichoice id="{{ id }}">
<layout>0</layout><single>1</single><shuffleanswers>0</shuffleanswers><answernumbering>0</answernumbering>
<correctfeedback></correctfeedback><correctfeedbackformat>1</correctfeedbackformat>
<partiallycorrectfeedback></partiallycorrectfeedback><partiallycorrectfeedbackformat>1</partiallycorrectfeedbackformat>
<incorrectfeedback></incorrectfeedback><incorrectfeedbackformat>1</incorrectfeedbackformat>
<shownumcorrect>0</shownumcorrect><showstandardinstruction>0</showstandardinstruction>
</multichoice>
</plugin_qtype_multichoice_question>
{% else %}
<plugin_qtype_numerical_question>
<answers>
{# Most of the file is these numbers, which are exgen's own and need no escaping. #}
{% autoescape false %}
{% for answer, number, credit, _, feedback in answers %}
<answer id="{{ answer }}"><answertext>{{ number }}</answertext><answerformat>0</answerformat><fraction>{{ credit }}</fraction><feedback>{{ feedback | escape }}</feedback><feedbackformat>1</feedbackformat></answer>
{% endfor %}
</answers>
<numerical_options>
<numerical_option id="{{ id }}"><showunits>3</showunits><unitsleft>0</unitsleft><unitgradingtype>0</unitgradingtype><unitpenalty>1</unitpenalty></numerical_option>
</numerical_options>
<numerical_records>
{% for answer, _, _, tolerance, _ in answers %}
<numerical_record id="{{ answer }}"><answer>{{ answer }}</answer><tolerance>{{ tolerance }}</tolerance></numerical_record>
{% endfor %}
{% endautoescape %}
</numerical_records>
</plugin_qtype_numerical_question>
{% endif %}
</question>
</questions></question_versions></question_version>
</question_bank_entry>
{% endfor %}
{% endfor %}
</question_bank_entries>
</question_category>
{% endfor %}
</question_categories>
