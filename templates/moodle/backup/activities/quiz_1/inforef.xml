<?xml version="1.0" encoding="UTF-8"?>
<inforef>
  <question_categoryref>
    {% for category in categories %}
    <question_category><id>{{ category.id }}</id></question_category>
    {% endfor %}
  </question_categoryref>
</inforef>
