# Every replica reports the same deployment-wide gauges, so these take their `max`.
groups:
  - name: tearbar
    rules:
      - alert: TearbarProcessDown
        expr: up{job="tearbar"} == 0 or absent(up{job="tearbar"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'A Tearbar process does not answer. {{ $labels.instance }}'

      # A stopped container leaves the DNS, so its `up` ends and is never 0.
      - alert: TearbarRoleGone
        expr: >
          count by (role) (last_over_time(up{job="tearbar",role!=""}[1d]))
            unless count by (role) (up{job="tearbar"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'No Tearbar {{ $labels.role }} is left.'

      - alert: TearbarServiceDown
        expr: min by (service) (tearbar_service_up{service!="queue"}) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'Tearbar has no working {{ $labels.service }}. Its /readyz says why.'

      - alert: TearbarQueueDown
        expr: min(tearbar_service_up{service="queue"}) == 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: The queue does not work, so some jobs print late. /readyz says why.

      - alert: TearbarRenderingBehind
        expr: max(tearbar_oldest_job_seconds{state="queued"}) > 30 or max(tearbar_queue_depth) > 500
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Jobs wait for a renderer. Check or add renderers.

      - alert: TearbarRenderingSlow
        expr: >
          histogram_quantile(0.99,
            sum by (le) (rate(tearbar_job_stage_seconds_bucket{stage="queued"}[5m]))) > 2
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: One job in a hundred takes over 2 s to be rendered.

      - alert: TearbarJobsNotPrinting
        expr: >
          sum(rate(tearbar_jobs_finished_total{state=~"failed|expired|unconfirmed"}[15m]))
            / sum(rate(tearbar_jobs_finished_total[15m])) > 0.02
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Over 2% of jobs fail, expire or go unconfirmed.

      - alert: TearbarAgentsOffline
        expr: max(tearbar_agents{state="offline"}) / sum(max by (state) (tearbar_agents)) > 0.2
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Over a fifth of the agents are offline.

      - alert: TearbarPrintersStopped
        expr: max by (reason) (tearbar_printers_by_reason{reason=~"media-empty|cover-open"}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} printers report {{ $labels.reason }}.'

      - alert: TearbarRequestsFailing
        expr: sum(rate(tearbar_http_request_seconds_count{status=~"5.."}[5m])) > 0.1
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The API answers with server errors.
