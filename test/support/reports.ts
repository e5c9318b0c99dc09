import { read, utils } from '@e965/xlsx';

/** A cycle's reports, by type. */
export async function reportsOf(client, cycle) {
  const reports = await client.all(`/v1/cycles/${cycle.id}/reports`);
  return Object.fromEntries(reports.map((report) => [report.type, report]));
}

export const download = (client, { id }, format) => client.get(`/v1/reports/${id}/download?format=${format}`);

/** Every format of every report of a cycle. */
export async function allDownloads(client, cycle) {
  const files = {};
  for (const [type, report] of Object.entries(await reportsOf(client, cycle))) {
    for (const format of ['pdf', 'xlsx', 'json'])
      files[`${type}.${format}`] = await download(client, report, format);
  }
  return files;
}

export const sheetRows = (bytes, name) => utils.sheet_to_json(read(bytes).Sheets[name]);
