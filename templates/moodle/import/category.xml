{# With no $course$ before it, the path lies in whichever bank the teacher imports into. #}
<question type="category">
<category><text>top{% for name in path %}/{{ name | replace("/", "//") }}{{ " " if name.endswith("/") }}{% endfor %}</text></category>
</question>
