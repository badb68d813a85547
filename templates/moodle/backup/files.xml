<?xml version="1.0" encoding="UTF-8"?>
<files>
{% for stored in images %}
<file id="{{ loop.index }}">
<contenthash>{{ stored.sha1 }}</contenthash><contextid>20</contextid><component>question</component>
<filearea>{{ stored.area }}</filearea><itemid>{{ stored.question }}</itemid>
<filepath>/</filepath><filename>{{ stored.image.name }}</filename><filesize>{{ stored.image.svg | length }}</filesize>
<mimetype>image/svg+xml</mimetype><status>0</status><sortorder>0</sortorder>
<timecreated>0</timecreated><timemodified>0</timemodified>
<userid>$@NULL@$</userid><source>$@NULL@$</source><author>$@NULL@$</author><license>$@NULL@$</license>
<repositorytype>$@NULL@$</repositorytype><repositoryid>$@NULL@$</repositoryid><reference>$@NULL@$</reference>
</file>
{% endfor %}
</files>
