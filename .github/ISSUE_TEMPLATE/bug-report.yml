name: Bug report
description: The action gave a wrong result, failed, or behaved differently from a plain `bun test`.
labels: [bug]
body:
  - type: markdown
    attributes:
      value: |
        Everything that you write or attach here is public. If you found a vulnerability, report it privately on this repository's **Security** tab.
  - type: textarea
    id: what-happened
    attributes:
      label: What happened, and what did you expect?
      description: If the repository is public, please add a link to the workflow run.
    validations:
      required: true
  - type: textarea
    id: step
    attributes:
      label: The workflow step
      description: Paste the step that uses this action, with its `uses` line and all its inputs.
      render: yaml
    validations:
      required: true
  - type: input
    id: bun-version
    attributes:
      label: Bun version
      description: The step's log shows it in the line that starts with `bun test v`. If Bun was never installed, give the version that you asked for.
      placeholder: 1.5.0
    validations:
      required: true
  - type: input
    id: runner
    attributes:
      label: Runner
      description: Give the value of `runs-on`, and the container image if there is one. For your own machine, give its system and its processor.
      placeholder: ubuntu-latest
    validations:
      required: true
  - type: textarea
    id: plain-run
    attributes:
      label: What does a plain `bun test` step give?
      description: |
        This shows whether the problem comes from the action or from Bun. Add this step after the action's step, and paste the end of its log. If you set `command`, `args` or `working-directory`, use the same ones here.

        ```yaml
        - if: ${{ !cancelled() }}
          run: bun test
        ```
      render: text
  - type: textarea
    id: report
    attributes:
      label: report.json
      description: |
        The action writes `report.json` to the folder that the `report-dir` input names, or else to a temporary folder. To get the file out of the job, give the action's step `id: tests` and add this step after it:

        ```yaml
        - if: ${{ !cancelled() }}
          uses: actions/upload-artifact@v7
          with:
            name: bun-report-${{ strategy.job-index }}
            path: ${{ steps.tests.outputs.report-dir }}/report.json
        ```

        Download the artifact from the page of the workflow run, and drag the file into this box.

        **Check the file for private data first.** It holds file paths, test names, error messages, test output and lines of your source code. The action masks only the secrets that it recognises.
  - type: textarea
    id: debug-log
    attributes:
      label: The log, with debug logging on
      description: |
        On the page of the workflow run, choose **Re-run jobs** and select **Enable debug logging**. The action then logs the decisions that it makes. Paste the log of its step here, or attach it as a file.

        **Check the log for private data too.**
