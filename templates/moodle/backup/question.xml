{# A cloze, or one of its gaps with `count` answers. backup.py fills the slots. #}
{% set category, stamp, name, id, parent, mark, text = range(7) | map("slot") %}
{% set code, solution, children = range(7, 10) | map("slot") %}
{% set ids = range(7, 7 + count) | map("slot") | list %}
{% set responses = range(7 + count, 7 + 3 * count) | map("slot") | batch(2) | list %}
{# A choice has one of these for each answer. A number has two: itself and its tolerance. #}
{% set texts = range(7 + 3 * count, 7 + 5 * count) | map("slot") | list %}
<question_bank_entry id="{{ id }}">
<questioncategoryid>{{ category }}</questioncategoryid><ownerid>$@NULL@$</ownerid>
<idnumber>{% if count %}$@NULL@${% else %}{{ code }}{% endif %}</idnumber>
<question_version><question_versions id="{{ id }}"><version>1</version><status>ready</status><questions>
<question id="{{ id }}">
<parent>{{ parent }}</parent><name>{{ name }}</name><qtype>{{ qtype }}</qtype><defaultmark>{{ mark }}</defaultmark>
<stamp>{{ stamp }}+{{ id }}</stamp><penalty>0</penalty><length>1</length>
<timecreated>0</timecreated><timemodified>0</timemodified><createdby>$@NULL@$</createdby><modifiedby>$@NULL@$</modifiedby>
<questiontext>{{ text }}</questiontext><questiontextformat>1</questiontextformat>
<generalfeedback>{% if not count %}{{ solution }}{% endif %}</generalfeedback><generalfeedbackformat>1</generalfeedbackformat>
{% if qtype == "multianswer" %}
<plugin_qtype_multianswer_question>
<multianswer id="{{ id }}"><question>{{ id }}</question><sequence>{{ children }}</sequence></multianswer>
</plugin_qtype_multianswer_question>
{% elif qtype == "multichoice" %}
<plugin_qtype_multichoice_question>
<answers>
{% for answer in ids %}
{% set option, (credit, feedback) = texts[loop.index0], responses[loop.index0] %}
<answer id="{{ answer }}"><answertext>{{ option }}</answertext><answerformat>1</answerformat><fraction>{{ credit }}</fraction><feedback>{{ feedback }}</feedback><feedbackformat>1</feedbackformat></answer>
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
{% for answer in ids %}
{% set number, (credit, feedback) = texts[2 * loop.index0], responses[loop.index0] %}
<answer id="{{ answer }}"><answertext>{{ number }}</answertext><answerformat>0</answerformat><fraction>{{ credit }}</fraction><feedback>{{ feedback }}</feedback><feedbackformat>1</feedbackformat></answer>
{% endfor %}
</answers>
<numerical_options>
<numerical_option id="{{ id }}"><showunits>3</showunits><unitsleft>0</unitsleft><unitgradingtype>0</unitgradingtype><unitpenalty>1</unitpenalty></numerical_option>
</numerical_options>
<numerical_records>
{% for answer in ids %}
<numerical_record id="{{ answer }}"><answer>{{ answer }}</answer><tolerance>{{ texts[2 * loop.index0 + 1] }}</tolerance></numerical_record>
{% endfor %}
</numerical_records>
</plugin_qtype_numerical_question>
{% endif %}
</question>
</questions></question_versions></question_version>
</question_bank_entry>
