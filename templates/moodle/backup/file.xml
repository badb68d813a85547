{% set id, question, area, number, size, sha1 = range(6) | map("slot") %}
<file id="{{ id }}">
<contenthash>{{ sha1 }}</contenthash><contextid>20</contextid><component>question</component>
<filearea>{{ area }}</filearea><itemid>{{ question }}</itemid>
<filepath>/</filepath><filename>figure-{{ number }}.svg</filename><filesize>{{ size }}</filesize>
<mimetype>image/svg+xml</mimetype><status>0</status><sortorder>0</sortorder>
<timecreated>0</timecreated><timemodified>0</timemodified>
<userid>$@NULL@$</userid><source>$@NULL@$</source><author>$@NULL@$</author><license>$@NULL@$</license>
<repositorytype>$@NULL@$</repositorytype><repositoryid>$@NULL@$</repositoryid><reference>$@NULL@$</reference>
</file>
