<?xml version="1.0" encoding="UTF-8"?>
{# The categories belong to the quiz (level 70), so that a second restore shares nothing with the first. #}
{% macro open_question(id, category, idnumber, parent, name, qtype, mark) %}
<question_bank_entry id="{{ id }}">
<questioncategoryid>{{ category }}</questioncategoryid><idnumber>{{ idnumber }}</idnumber><ownerid>$@NULL@$</ownerid>
<question_version><question_versions id="{{ id }}"><version>1</version><status>ready</status><questions>
<question id="{{ id }}">
<parent>{{ parent }}</parent><name>{{ name }}</name><qtype>{{ qtype }}</qtype><defaultmark>{{ mark }}</defaultmark>
<stamp>{{ stamp }}+{{ id }}</stamp><penalty>0</penalty><length>1</length>
<questiontextformat>1</questiontextformat><generalfeedbackformat>1</generalfeedbackformat>
<timecreated>0</timecreated><timemodified>0</timemodified><createdby>$@NULL@$</createdby><modifiedby>$@NULL@$</modifiedby>
{% endmacro %}
{% set close_question %}
</question>
</questions></question_versions></question_version>
</question_bank_entry>
{% endset %}
<question_categories>
{% for category in [top] + categories %}
<question_category id="{{ category.id }}">
<name>{{ category.name }}</name>
<contextid>20</contextid><contextlevel>70</contextlevel><contextinstanceid>1</contextinstanceid>
<info></info><infoformat>0</infoformat><stamp>{{ stamp }}+{{ category.id }}</stamp>
<parent>{{ category.parent }}</parent><sortorder>{{ loop.index }}</sortorder><idnumber>$@NULL@$</idnumber>
<question_bank_entries>
{% for stored in category.questions %}
{% set cloze = stored.cloze %}
{{ open_question(stored.id, category.id, cloze.code, 0, cloze.name, "multianswer", cloze.gaps | sum("weight")) }}
<questiontext>{{ cloze.stored }}</questiontext>
<generalfeedback>{{ cloze.solution }}</generalfeedback>
<plugin_qtype_multianswer_question>
<multianswer id="{{ stored.id }}"><question>{{ stored.id }}</question><sequence>{{ stored.gaps | join(",", "id") }}</sequence></multianswer>
</plugin_qtype_multianswer_question>
{{ close_question }}
{% for id, gap, answers in stored.gaps %}
{% set qtype = "multichoice" if gap.is_choice else "numerical" %}
{{ open_question(id, category.id, "$@NULL@$", stored.id, cloze.name, qtype, gap.weight) }}
<questiontext>{{ gap.source }}</questiontext>
<generalfeedback></generalfeedback>
<plugin_qtype_{{ qtype }}_question>
<answers>
{% for answer_id, answer in answers %}
<answer id="{{ answer_id }}"><answertext>{{ answer.answer }}</answertext><answerformat>{{ 1 if gap.is_choice else 0 }}</answerformat><fraction>{{ answer.credit }}</fraction><feedback>{{ answer.feedback }}</feedback><feedbackformat>1</feedbackformat></answer>
{% endfor %}
</answers>
{% if gap.is_choice %}
<multichoice id="{{ id }}">
<layout>0</layout><single>1</single><shuffleanswers>0</shuffleanswers><answernumbering>0</answernumbering>
<correctfeedback></correctfeedback><correctfeedbackformat>1</correctfeedbackformat>
<partiallycorrectfeedback></partiallycorrectfeedback><partiallycorrectfeedbackformat>1</partiallycorrectfeedbackformat>
<incorrectfeedback></incorrectfeedback><incorrectfeedbackformat>1</incorrectfeedbackformat>
<shownumcorrect>0</shownumcorrect><showstandardinstruction>0</showstandardinstruction>
</multichoice>
{% else %}
<numerical_options>
<numerical_option id="{{ id }}"><showunits>3</showunits><unitsleft>0</unitsleft><unitgradingtype>0</unitgradingtype><unitpenalty>1</unitpenalty></numerical_option>
</numerical_options>
<numerical_records>
{% for answer_id, answer in answers %}
<numerical_record id="{{ answer_id }}"><answer>{{ answer_id }}</answer><tolerance>{{ answer.tolerance }}</tolerance></numerical_record>
{% endfor %}
</numerical_records>
{% endif %}
</plugin_qtype_{{ qtype }}_question>
{{ close_question }}
{% endfor %}
{% endfor %}
</question_bank_entries>
</question_category>
{% endfor %}
</question_categories>
