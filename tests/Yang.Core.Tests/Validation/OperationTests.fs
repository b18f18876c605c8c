/// Rpcs, actions, notifications and structures: their envelopes and their accessible trees (RFC 7950 section 6.4.1).
module Yang.Core.Tests.OperationTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private texts =
    [
        m
            "leaf needed { type int8; mandatory true; }
           list l { key k; leaf k { type int8; } leaf up { config false; type boolean; }
             container c { when '../k < 9';
               action act {
                 input { must 'not(delay) or ../../up = \"true\"'; leaf delay { type int8; } leaf peer { type leafref { path /l/k; } } }
                 output { leaf took { type int8; mandatory true; } } }
               notification lost { leaf own { type leafref { path ../../../k; } } } } }
           rpc ping {
             input { leaf count { type int8; default 3; } leaf max { type int8; must '. >= /ping/count'; } leaf-list hop { type int8; } }
             output { must 'not(count) or count = \"all\"'; leaf count { type string; }
               leaf first { type instance-identifier; } leaf rtt { type int8; } } }
           notification boot { must why; leaf why { type string; } }"
    ]

let private datastore = "{'m:l': [{'k': 1, 'up': true}, {'k': 2}, {'k': 9}]}"
let private netconf = "xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'"

let private structures =
    [
        m
            "import ietf-yang-structure-ext { prefix sx; } import ietf-restconf { prefix rc; }
           leaf needed { type int8; mandatory true; }
           sx:structure s { must 'a < 5'; leaf a { type int8; mandatory true; } leaf r { type leafref { path /s/a; } } }
           sx:augment-structure /s { leaf b { type int8; } }
           rc:yang-data template { container d { leaf a { type int8; mandatory true; } } }"
    ]

[<Tests>]
let tests =
    testList
        "operations"
        [
            documents
                DocumentType.Rpc
                "input"
                texts
                [
                    "{'m:ping': {'max': 3, 'hop': [1, 1]}}"
                    "{'m:ping': {«must-violation»'max': 2}}"
                    "{'m:ping': {«unknown-member»'rtt': 2}}"
                    "{'m:input': {'max': 3}}"
                    "{'m:input': {«invalid-value»'delay': 'x'}}"
                    "{'m:l': [{'k': 1, 'c': {'act': {}}}]}"
                    "{'m:l': [«missing-key»{'c': {'act': {}}}]}"
                    "{'m:l': [{'k': 1, «invalid-operation»'up': true, 'c': {'act': {}}}]}"
                    "{'m:l': [{'k': 1, 'c': {'act': {}}}], «invalid-operation»'m:ping': {}}"
                    "{«invalid-operation»'m:boot': {}}"
                    "«invalid-operation»{}"
                    $"<rpc message-id='1' {netconf}><ping xmlns='urn:m'><max>4</max></ping></rpc>"
                    $"<rpc {netconf}><action xmlns='urn:ietf:params:xml:ns:yang:1'><l xmlns='urn:m'><k>1</k><c><act/></c></l></action></rpc>"
                ]
            messages
                DocumentType.Rpc
                "input with a datastore"
                texts
                datastore
                [
                    "{'m:l': [{'k': 1, 'c': {'act': {'delay': 1, 'peer': 2}}}]}"
                    "{'m:l': [{'k': 2, 'c': {«must-violation»'act': {'delay': 1}}}]}"
                    "{'m:l': [{'k': 2, 'c': {'act': {«instance-required»'peer': 3}}}]}"
                    "{'m:l': [{'k': 3, «data-missing»'c': {'act': {}}}]}"
                    "{'m:l': [{'k': 9, «when-false»'c': {'act': {}}}]}"
                ]
            documents
                DocumentType.Reply
                "output"
                texts
                [
                    "{'m:ping': {'count': 'all'}}"
                    "{'m:ping': {'rtt': 1, 'first': '/m:ping/rtt'}}"
                    "{«must-violation»'m:ping': {'count': 'some'}}"
                    "{'m:output': {'took': 1}}"
                    $"<rpc-reply {netconf}><ok/></rpc-reply>"
                    $"<rpc-reply {netconf}><took xmlns='urn:m'>1</took></rpc-reply>"
                    $"<rpc-reply {netconf}>«invalid-value»<took xmlns='urn:m'>x</took></rpc-reply>"
                ]
            messages
                DocumentType.Reply
                "output with a datastore"
                texts
                datastore
                [ "{'m:output': {'took': 1}}"; "{'m:l': [{'k': 1, 'c': {«missing-mandatory»'act': {}}}]}" ]
            documents
                DocumentType.Notification
                "notification"
                texts
                [
                    "{'ietf-restconf:notification': {'eventTime': '2020-01-01T00:00:00Z', 'm:boot': {'why': 'x'}}}"
                    "{«must-violation»'m:boot': {}}"
                    "{'m:l': [{'k': 1, 'c': {'lost': {'own': 1}}}]}"
                    "{'m:l': [{'k': 1, 'c': {'lost': {«instance-required»'own': 2}}}]}"
                    "<notification xmlns='urn:ietf:params:xml:ns:netconf:notification:1.0'><eventTime>2020-01-01T00:00:00Z</eventTime>
                       <boot xmlns='urn:m'><why/></boot></notification>"
                ]
            documents
                DocumentType.Data
                "no operation in data"
                texts
                [ "{'m:needed': 1, «invalid-operation»'m:ping': {}}" ]
            rewrites
                DocumentType.Rpc
                Instance.addDefaults
                "defaults of input"
                texts
                [ "{'m:ping': {}}", "{'m:ping':{'count':3}}" ]
            documents
                DocumentType.Data
                "structures"
                structures
                [
                    "{'m:s': {'a': 1, 'r': 1, 'b': 1}}"
                    "{«must-violation»'m:s': {'a': 5}}"
                    "{'m:s': {'a': 1, «instance-required»'r': 2}}"
                    "<d xmlns='urn:m'><a>1</a></d>"
                    "{«missing-mandatory»'m:d': {}}"
                ]
        ]
