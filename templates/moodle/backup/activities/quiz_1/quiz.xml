<?xml version="1.0" encoding="UTF-8"?>
<activity id="1" moduleid="1" modulename="quiz" contextid="20">
  <quiz id="1">
    <name>{{ quiz.title }}</name>
    <intro></intro>
    <introformat>1</introformat>
    <timeopen>{{ quiz.opens }}</timeopen>
    <timeclose>{{ quiz.closes }}</timeclose>
    <timelimit>0</timelimit>
    <overduehandling>autosubmit</overduehandling>
    <preferredbehaviour>{{ "immediatefeedback" if quiz.is_practice else "deferredfeedback" }}</preferredbehaviour>
    <canredoquestions>{{ quiz.is_practice | int }}</canredoquestions>
    <attempts_number>{{ quiz.attempts }}</attempts_number>
    <grademethod>{{ quiz.grade_method }}</grademethod>
    <decimalpoints>2</decimalpoints>
    <questiondecimalpoints>-1</questiondecimalpoints>
    <reviewattempt>{{ quiz.review_attempt }}</reviewattempt>
    <reviewcorrectness>{{ quiz.review_marks }}</reviewcorrectness>
    <reviewmarks>{{ quiz.review_marks }}</reviewmarks>
    <reviewspecificfeedback>{{ quiz.review_marks }}</reviewspecificfeedback>
    <reviewgeneralfeedback>{{ quiz.review_solutions }}</reviewgeneralfeedback>
    <reviewrightanswer>{{ quiz.review_solutions }}</reviewrightanswer>
    <reviewoverallfeedback>0</reviewoverallfeedback>
    <questionsperpage>1</questionsperpage>
    <navmethod>free</navmethod>
    <shuffleanswers>0</shuffleanswers>
    <sumgrades>{{ quiz.points | sum | round(5) }}</sumgrades>
    <grade>{{ quiz.points | sum | round(5) }}</grade>
    <timecreated>0</timecreated>
    <timemodified>0</timemodified>
    <password></password>
    <subnet></subnet>
    <browsersecurity>-</browsersecurity>
    <question_instances>
      {% for points, draw_filter in slots %}
      <question_instance id="{{ loop.index }}">
        <quizid>1</quizid>
        <slot>{{ loop.index }}</slot>
        <page>{{ loop.index }}</page>
        <requireprevious>0</requireprevious>
        <maxmark>{{ points | round(7) }}</maxmark>
        <question_set_reference id="{{ loop.index }}">
          <usingcontextid>20</usingcontextid>
          <component>mod_quiz</component>
          <questionarea>slot</questionarea>
          <questionscontextid>20</questionscontextid>
          <filtercondition>{{ draw_filter }}</filtercondition>
        </question_set_reference>
      </question_instance>
      {% endfor %}
    </question_instances>
    <sections>
      <section id="1"><firstslot>1</firstslot><heading></heading><shufflequestions>0</shufflequestions></section>
    </sections>
  </quiz>
</activity>
