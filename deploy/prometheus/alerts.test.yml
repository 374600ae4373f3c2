# promtool test rules alerts.test.yml
# Each rule stays quiet just short of its limit, and fires past it.
rule_files: [alerts.yml]

tests:
  - name: one of two trackers stops answering
    interval: 1m
    input_series:
      - { series: 'up{job="tearbar",role="tracker",instance="a"}', values: 1x10 }
      - { series: 'up{job="tearbar",role="tracker",instance="b"}', values: 1x4 0x5 }
    alert_rule_test:
      - { alertname: TearbarProcessDown, eval_time: 6m }
      - { alertname: TearbarRoleGone, eval_time: 10m }
      - alertname: TearbarProcessDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, job: tearbar, role: tracker, instance: b }
            exp_annotations: { summary: A Tearbar process does not answer. b }

  - name: the last tracker and one of two renderers leave the DNS
    interval: 1m
    input_series:
      - { series: 'up{job="tearbar",role="tracker",instance="a"}', values: 1x4 stale }
      - { series: 'up{job="tearbar",role="renderer",instance="b"}', values: 1x4 stale }
      - { series: 'up{job="tearbar",role="renderer",instance="c"}', values: 1x10 }
    alert_rule_test:
      - { alertname: TearbarRoleGone, eval_time: 6m }
      - alertname: TearbarRoleGone
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, role: tracker }
            exp_annotations: { summary: No Tearbar tracker is left. }

  - name: one process loses the broker
    interval: 1m
    input_series:
      - { series: 'tearbar_service_up{service="database",instance="a"}', values: 1x10 }
      - { series: 'tearbar_service_up{service="broker",instance="a"}', values: 1x10 }
      - { series: 'tearbar_service_up{service="broker",instance="b"}', values: 1x4 0x5 }
    alert_rule_test:
      - { alertname: TearbarServiceDown, eval_time: 5m }
      - alertname: TearbarServiceDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical, service: broker }
            exp_annotations: { summary: Tearbar has no working broker. Its /readyz says why. }

  - name: the queue refuses writes, and later the last tracker loses the broker
    interval: 1m
    input_series:
      - { series: 'tearbar_service_up{service="queue",instance="a"}', values: 1x4 0x10 }
      - { series: 'tearbar_service_up{service="tracker",instance="a"}', values: 1x9 0x5 }
    alert_rule_test:
      - { alertname: TearbarQueueDown, eval_time: 5m }
      - alertname: TearbarQueueDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: The queue does not work, so some jobs print late. /readyz says why.
      - { alertname: TearbarServiceDown, eval_time: 10m }
      - alertname: TearbarServiceDown
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: critical, service: tracker }
            exp_annotations: { summary: Tearbar has no working tracker. Its /readyz says why. }

  - name: a job waits for a renderer, and later the queue grows
    interval: 1m
    input_series:
      - { series: 'tearbar_oldest_job_seconds{state="queued"}', values: 30x4 31x4 0x9 }
      - { series: 'tearbar_oldest_job_seconds{state="delivered"}', values: 900x19 }
      - { series: 'tearbar_queue_depth{instance="a"}', values: 500x14 501x4 }
      - { series: 'tearbar_queue_depth{instance="b"}', values: 500x14 501x4 }
    alert_rule_test:
      - { alertname: TearbarRenderingBehind, eval_time: 4m }
      - alertname: TearbarRenderingBehind
        eval_time: 6m
        exp_alerts: &behind
          - exp_labels: { severity: critical }
            exp_annotations: { summary: Jobs wait for a renderer. Check or add renderers. }
      - { alertname: TearbarRenderingBehind, eval_time: 14m }
      - { alertname: TearbarRenderingBehind, eval_time: 16m, exp_alerts: *behind }

  - name: 5 jobs in 1,000 are rendered slowly, and then 20
    interval: 1m
    input_series:
      - series: tearbar_job_stage_seconds_bucket{le="1",stage="queued"}
        values: 0+995x19 19900+980x20
      - series: tearbar_job_stage_seconds_bucket{le="2.5",stage="queued"}
        values: 0+995x19 19900+980x20
      - series: tearbar_job_stage_seconds_bucket{le="+Inf",stage="queued"}
        values: 0+1000x40
    alert_rule_test:
      - { alertname: TearbarRenderingSlow, eval_time: 20m }
      - alertname: TearbarRenderingSlow
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: One job in a hundred takes over 2 s to be rendered. }

  - name: 1.5% of jobs do not print, and then 2.2%
    interval: 1m
    input_series:
      - { series: 'tearbar_jobs_finished_total{state="printed"}', values: 0+885x45 }
      - { series: 'tearbar_jobs_finished_total{state="canceled"}', values: 0+100x45 }
      - { series: 'tearbar_jobs_finished_total{state="failed"}', values: 0+5x45 }
      - { series: 'tearbar_jobs_finished_total{state="expired"}', values: 0+5x45 }
      - { series: 'tearbar_jobs_finished_total{state="unconfirmed"}', values: 0+5x19 100+12x25 }
    alert_rule_test:
      - { alertname: TearbarJobsNotPrinting, eval_time: 20m }
      - alertname: TearbarJobsNotPrinting
        eval_time: 45m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 'Over 2% of jobs fail, expire or go unconfirmed.' }

  - name: 20 agents in 100 are offline, and then 21, as two replicas tell it
    interval: 1m
    input_series:
      - { series: 'tearbar_agents{state="online",instance="a"}', values: 80x9 79x9 }
      - { series: 'tearbar_agents{state="online",instance="b"}', values: 80x9 79x9 }
      - { series: 'tearbar_agents{state="offline",instance="a"}', values: 20x9 21x9 }
      - { series: 'tearbar_agents{state="offline",instance="b"}', values: 20x9 21x9 }
    alert_rule_test:
      - { alertname: TearbarAgentsOffline, eval_time: 14m }
      - alertname: TearbarAgentsOffline
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: Over a fifth of the agents are offline. }

  - name: three printers stay out of paper, as two replicas tell it
    interval: 1m
    input_series:
      - { series: 'tearbar_printers_by_reason{reason="media-empty",instance="a"}', values: 3x20 }
      - { series: 'tearbar_printers_by_reason{reason="media-empty",instance="b"}', values: 3x20 }
    alert_rule_test:
      - { alertname: TearbarPrintersStopped, eval_time: 14m }
      - alertname: TearbarPrintersStopped
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, reason: media-empty }
            exp_annotations: { summary: 3 printers report media-empty. }

  - name: 5 requests a minute fail, and then 10
    interval: 1m
    input_series:
      - series: tearbar_http_request_seconds_count{method="POST",route="/v1/jobs",status="202"}
        values: 0+600x30
      - series: tearbar_http_request_seconds_count{method="GET",route="/v1/audit",status="503"}
        values: 0+5x14 75+10x15
    alert_rule_test:
      - { alertname: TearbarRequestsFailing, eval_time: 15m }
      - alertname: TearbarRequestsFailing
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: The API answers with server errors. }
